package org.netrcd.agent.internal.transport;

import java.net.InetSocketAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.protocol.Fingerprint;

/**
 * Who an agent is, and where it and its neighbours are.
 *
 * @param listen the address to listen on, resolved
 * @param neighbours their addresses by id, unresolved so that a host may move
 * @param credentials null for plain text
 */
public record Site(
    String id,
    Fingerprint fingerprint,
    InetSocketAddress listen,
    Map<String, InetSocketAddress> neighbours,
    @Nullable Credentials credentials) {}
