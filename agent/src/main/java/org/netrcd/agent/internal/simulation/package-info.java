/** The simulator of the agents, and its file of events. */
@NullMarked
package org.netrcd.agent.internal.simulation;

import org.jspecify.annotations.NullMarked;
