/** The links between agents: gRPC streams, with mutual TLS. */
@NullMarked
package org.netrcd.agent.internal.transport;

import org.jspecify.annotations.NullMarked;
