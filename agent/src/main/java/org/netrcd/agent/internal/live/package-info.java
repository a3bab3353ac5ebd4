/** The protocol's state machine, joined to a clock, the transport and the limiter. */
@NullMarked
package org.netrcd.agent.internal.live;

import org.jspecify.annotations.NullMarked;
