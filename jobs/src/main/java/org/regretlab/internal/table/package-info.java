/** Units of work, their results, and the rows that those make. Nothing here needs Spark. */
@NullMarked
package org.regretlab.internal.table;

import org.jspecify.annotations.NullMarked;
