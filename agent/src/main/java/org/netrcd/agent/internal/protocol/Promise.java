package org.netrcd.agent.internal.protocol;

/**
 * A share that may be used until a stated time, whatever happens to the node that told it.
 *
 * @param until in nanoseconds since 1970, on any clock that is within the skew of true time
 */
public record Promise(double share, long until, double price) {}
