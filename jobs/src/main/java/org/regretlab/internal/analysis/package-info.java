/** The tables that are derived from {@code runs}: {@code summary}, {@code comparisons} and {@code scaling}. */
@NullMarked
package org.regretlab.internal.analysis;

import org.jspecify.annotations.NullMarked;
