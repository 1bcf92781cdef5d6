package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelCommandTest {
  /** The folders are those of jupyter_core's {@code jupyter_data_dir}. */
  @ParameterizedTest
  @CsvSource({
    "Linux, HOME, /home/u, /home/u/.local/share/jupyter",
    "Linux, XDG_DATA_HOME, /data, /data/jupyter",
    "Mac OS X, HOME, /Users/u, /Users/u/Library/Jupyter",
    "Windows 11, APPDATA, /Users/u/Roaming, /Users/u/Roaming/jupyter",
    "Windows 11, JUPYTER_DATA_DIR, /chosen, /chosen"
  })
  void findsJupytersDataFolderOnEachSystem(
      String system, String variable, String value, Path expected) {
    assertThat(KernelCommand.dataFolder(system, Map.of(variable, value))).isEqualTo(expected);
  }
}
