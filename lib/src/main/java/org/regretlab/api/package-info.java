/** The supported values and extension points: what a plugin implements and what it is given. */
@NullMarked
package org.regretlab.api;

import org.jspecify.annotations.NullMarked;
