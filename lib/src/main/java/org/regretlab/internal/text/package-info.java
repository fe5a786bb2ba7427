/** Values as text, the same on every machine. */
@NullMarked
package org.regretlab.internal.text;

import org.jspecify.annotations.NullMarked;
