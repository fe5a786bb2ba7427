/** Every type that a sweep file can name. */
@NullMarked
package org.regretlab.internal.catalog;

import org.jspecify.annotations.NullMarked;
