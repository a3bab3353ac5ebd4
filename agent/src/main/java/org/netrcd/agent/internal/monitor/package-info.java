/** What an agent tells its operator: metrics, and the reasons for its refusals. */
@NullMarked
package org.netrcd.agent.internal.monitor;

import org.jspecify.annotations.NullMarked;
