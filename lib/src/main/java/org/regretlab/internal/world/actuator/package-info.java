/** What changes a control on its way to the plant. */
@NullMarked
package org.regretlab.internal.world.actuator;

import org.jspecify.annotations.NullMarked;
