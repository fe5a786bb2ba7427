/** Scenarios, the step loop and its result. */
@NullMarked
package org.regretlab.internal.simulation;

import org.jspecify.annotations.NullMarked;
