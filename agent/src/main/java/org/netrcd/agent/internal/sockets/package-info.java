/** What an agent's two servers share: addresses, threads and a limit on connections. */
@NullMarked
package org.netrcd.agent.internal.sockets;

import org.jspecify.annotations.NullMarked;
