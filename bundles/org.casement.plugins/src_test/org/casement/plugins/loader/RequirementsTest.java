package org.casement.plugins.loader;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequirementsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      osgi.wiring.package | (osgi.wiring.package=a.b)                                       | the package a.b
      osgi.wiring.package | (&(osgi.wiring.package=a)(version>=1.0.0)(!(version>=2.0.0)))  | the package a from 1.0.0 to below 2.0.0
      osgi.wiring.bundle  | (&(osgi.wiring.bundle=b)(bundle-version>=3.1.0))                | the bundle b 3.1.0 or newer
      osgi.ee             | (&(osgi.ee=JavaSE)(version=21))                                 | Java 21 or newer
      """)
  void saysWhatIsNeededInWords(String namespace, String filter, String words) {
    assertThat(Requirements.describe(namespace, filter)).isEqualTo(words);
  }
}
