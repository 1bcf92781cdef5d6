package tourlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.LanguageInfo;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tourlab.engine.Monitor;
import tourlab.io.Instances;
import tourlab.problem.Instance;

/** IJava is in no package registry, so this runs on the base kernel that IJava extends. */
class IJavaTest {
  private static final class Kernel extends BaseKernel {
    final List<String> evaluated = new ArrayList<>();

    @Override
    public DisplayData eval(String source) {
      evaluated.add(source);
      return null;
    }

    @Override
    public LanguageInfo getLanguageInfo() {
      return new LanguageInfo.Builder("Java").build();
    }
  }

  @AfterEach
  void silenceLaterRuns() {
    Monitor.setDefault(() -> Monitor.NONE);
  }

  @Test
  void loadImportsTheTypesAndMakesValuesDrawThemselves() throws Exception {
    Kernel kernel = new Kernel();
    Instance instance = Instances.load("sample-8");
    assertThat(kernel.getRenderer().render(instance).hasDataForType(MIMEType.IMAGE_PNG)).isFalse();

    IJava.load(kernel);

    assertThat(kernel.evaluated).singleElement().asString().contains("import tourlab.engine.*;");
    assertThat(kernel.getRenderer().render(instance).hasDataForType(MIMEType.IMAGE_PNG)).isTrue();
  }
}
