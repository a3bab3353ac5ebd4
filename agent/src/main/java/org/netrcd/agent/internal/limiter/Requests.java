package org.netrcd.agent.internal.limiter;

/**
 * What a limiter's callers asked for in some stretch of time, whether or not they got it.
 *
 * @param permits the sum over all calls
 * @param largest the most in one call, of those that the whole cap could serve
 */
public record Requests(double permits, long largest) {}
