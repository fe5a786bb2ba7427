/** The arithmetic of the hot loops, on the Vector API where it is enabled. */
@NullMarked
package org.regretlab.internal.kernel;

import org.jspecify.annotations.NullMarked;
