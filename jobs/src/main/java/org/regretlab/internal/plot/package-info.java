/**
 * Figures of several panels, as SVG and PNG. Layout needs no installed font, so only a PNG does. Lengths are in points, and
 * colours are 0xRRGGBB.
 */
@NullMarked
package org.regretlab.internal.plot;

import org.jspecify.annotations.NullMarked;
