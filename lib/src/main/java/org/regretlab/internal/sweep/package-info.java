/** Reading, checking and expanding a sweep file, and the ids of its cells. */
@NullMarked
package org.regretlab.internal.sweep;

import org.jspecify.annotations.NullMarked;
