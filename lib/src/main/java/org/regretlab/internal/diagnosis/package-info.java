/** Says why a run diverged or ran away. */
@NullMarked
package org.regretlab.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
