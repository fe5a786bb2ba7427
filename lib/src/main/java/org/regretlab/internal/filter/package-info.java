/** Spectral filters, the orthonormal cascade, and online convolution. */
@NullMarked
package org.regretlab.internal.filter;

import org.jspecify.annotations.NullMarked;
