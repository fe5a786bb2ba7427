/** Keeps set-up work that scenarios and runs share. */
@NullMarked
package org.regretlab.internal.cache;

import org.jspecify.annotations.NullMarked;
