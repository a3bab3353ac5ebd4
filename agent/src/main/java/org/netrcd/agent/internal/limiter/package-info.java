/** The token bucket that follows an agent's share, and the estimate of its callers' demand. */
@NullMarked
package org.netrcd.agent.internal.limiter;

import org.jspecify.annotations.NullMarked;
