/** Decompositions and matrix equations, used when a scenario is set up. */
@NullMarked
package org.regretlab.internal.linalg;

import org.jspecify.annotations.NullMarked;
