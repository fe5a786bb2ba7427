/** What a controller meets: systems, signals, disturbances and costs. */
@NullMarked
package org.regretlab.internal.world;

import org.jspecify.annotations.NullMarked;
