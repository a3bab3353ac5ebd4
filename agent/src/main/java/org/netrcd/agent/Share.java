package org.netrcd.agent;

import java.time.Instant;

/**
 * A part of the cap that an agent has promised to its application. It may be used until the stated
 * time, even if the agent dies. A newer share replaces it; the two do not add up.
 *
 * @param amount in the cap's unit
 * @param until when to stop using it, by any clock that is within the skew of true time
 * @param price the node's marginal cost; where demands are shared, a scarcity, which is 0 if there
 *     is plenty and 1 if all want more than their part
 */
public record Share(double amount, Instant until, double price) {}
