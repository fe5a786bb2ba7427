/** Reads users' matrices and series from the bytes of text, NumPy and MATLAB files. */
@NullMarked
package org.regretlab.internal.input;

import org.jspecify.annotations.NullMarked;
