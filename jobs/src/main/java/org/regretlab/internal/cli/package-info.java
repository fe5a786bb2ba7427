/** The command line. */
@NullMarked
package org.regretlab.internal.cli;

import org.jspecify.annotations.NullMarked;
