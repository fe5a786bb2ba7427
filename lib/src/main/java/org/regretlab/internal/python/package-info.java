/** Controllers and other parts that are written in Python. The other side of the pipes is among this package's resources. */
@NullMarked
package org.regretlab.internal.python;

import org.jspecify.annotations.NullMarked;
