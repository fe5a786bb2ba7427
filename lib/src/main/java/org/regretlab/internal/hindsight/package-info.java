/** Comparators: the policies, chosen in hindsight, that regret is measured against. */
@NullMarked
package org.regretlab.internal.hindsight;

import org.jspecify.annotations.NullMarked;
