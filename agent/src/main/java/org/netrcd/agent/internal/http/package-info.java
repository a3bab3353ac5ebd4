/** An agent's HTTP routes, for the applications on its machine. */
@NullMarked
package org.netrcd.agent.internal.http;

import org.jspecify.annotations.NullMarked;
