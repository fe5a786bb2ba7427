/** YAML and JSON as a small tree that remembers where each value was written. */
@NullMarked
package org.regretlab.internal.yaml;

import org.jspecify.annotations.NullMarked;
