package org.netrcd.agent;

/**
 * How a simulated cluster did, from its {@link Moment}s. At each, a node <em>uses</em> the lesser
 * of its share and its demand.
 *
 * @param peakLoad the highest sum of the shares, over the cap
 * @param use the mean of what the nodes use, over the sum of their fair shares
 * @param shortfall the mean of what they lack of their fair shares, over the same sum
 * @param evenUse the use if every node had an equal, fixed part of the cap
 * @param evenShortfall the shortfall in that case
 * @param messages how many were sent, lost or not
 */
public record SimulationResult(
    double peakLoad,
    double use,
    double shortfall,
    double evenUse,
    double evenShortfall,
    long messages) {}
