/** The search for links to add to a network, and bounds on what any could give. Not public API. */
@NullMarked
package org.netrcd.sdp.internal.suggest;

import org.jspecify.annotations.NullMarked;
