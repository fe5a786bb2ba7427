/** The page and the figures that are made from a result folder's tables. */
@NullMarked
package org.regretlab.internal.report;

import org.jspecify.annotations.NullMarked;
