/** What the built-in types of every kind have in common. */
@NullMarked
package org.regretlab.internal.component;

import org.jspecify.annotations.NullMarked;
