/** The supported entry points that need no Spark. */
@NullMarked
package org.regretlab;

import org.jspecify.annotations.NullMarked;
