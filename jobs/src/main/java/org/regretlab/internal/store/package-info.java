/** A result folder: who may write to it, the results kept in it, and its tables. All through Hadoop's file systems. */
@NullMarked
package org.regretlab.internal.store;

import org.jspecify.annotations.NullMarked;
