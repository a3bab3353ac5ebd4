package org.netrcd.agent.internal.simulation;

/**
 * What a simulated cluster has to put up with, apart from its events.
 *
 * @param loss the chance that a message is lost
 * @param repeats the chance that a message which is not lost arrives twice
 * @param delay the longest delay of a message, in nanoseconds
 * @param promise the nanoseconds for which each node promises its share at every tick; 0 if no
 *     application asks for one
 */
public record Conditions(double loss, double repeats, long delay, long promise, long seed) {}
