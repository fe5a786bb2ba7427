/** The one learner behind OSC and GPC, which differ in their features and in nothing else. */
@NullMarked
package org.regretlab.internal.learner;

import org.jspecify.annotations.NullMarked;
