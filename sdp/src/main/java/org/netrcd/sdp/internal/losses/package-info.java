/** Which paths the loss of a link takes away, and whether the rest stay connected. */
@NullMarked
package org.netrcd.sdp.internal.losses;

import org.jspecify.annotations.NullMarked;
