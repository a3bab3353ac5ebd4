/** Rates after the loss of a link, and the designs that make the worst one largest. */
@NullMarked
package org.netrcd.sdp.internal.outages;

import org.jspecify.annotations.NullMarked;
