/** Controllers and stabilisers. */
@NullMarked
package org.regretlab.internal.control;

import org.jspecify.annotations.NullMarked;
