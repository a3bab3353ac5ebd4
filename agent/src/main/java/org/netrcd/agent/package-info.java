/** Live agents that share a cap with no coordinator, and never exceed it. */
@NullMarked
package org.netrcd.agent;

import org.jspecify.annotations.NullMarked;
