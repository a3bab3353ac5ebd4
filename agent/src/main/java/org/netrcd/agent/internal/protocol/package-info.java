/** The agents' protocol, as a state machine with no clock, thread or socket. */
@NullMarked
package org.netrcd.agent.internal.protocol;

import org.jspecify.annotations.NullMarked;
