package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import tourlab.core.Resources;

/** The jar is minimised, but must lose nothing that a cell can reach. */
class JarIT {
  @Test
  void theLibrariesWhoseValuesTourlabHandsOutAreWhole() throws IOException {
    try (ZipFile jar = new ZipFile(TestEnvironment.JAR.toFile())) {
      for (Class<?> member :
          Set.of(
              tourlab.engine.Engine.class,
              tech.tablesaw.api.Table.class,
              org.knowm.xchart.XYChart.class,
              com.fasterxml.jackson.databind.ObjectMapper.class)) {
        try (ZipFile library = new ZipFile(Resources.home(member).toFile())) {
          assertThat(library.stream().map(ZipEntry::getName).filter(JarIT::isClass))
              .isNotEmpty()
              .allMatch(name -> jar.getEntry(name) != null);
        }
      }
    }
  }

  @Test
  void noClassRefersToAClassThatWasDropped() throws IOException {
    Set<String> used = new TreeSet<>();
    @SuppressWarnings("deprecation")
    Remapper collector =
        new Remapper() {
          @Override
          public String map(String name) {
            used.add(name + ".class");
            return name;
          }
        };
    try (ZipFile jar = new ZipFile(TestEnvironment.JAR.toFile())) {
      for (ZipEntry entry : jar.stream().filter(each -> isClass(each.getName())).toList()) {
        new ClassReader(jar.getInputStream(entry))
            .accept(new ClassRemapper(new ClassWriter(0), collector), ClassReader.SKIP_DEBUG);
      }
      assertThat(used).contains("it/unimi/dsi/fastutil/ints/IntArrayList.class");
      assertThat(used)
          .filteredOn(name -> name.matches("(it/unimi|com/google/common|org/apache|org/roaring).*"))
          .filteredOn(name -> jar.getEntry(name) == null)
          .filteredOn(name -> JarIT.class.getResource("/" + name) != null)
          .isEmpty();
    }
  }

  private static boolean isClass(String name) {
    return name.endsWith(".class") && !name.endsWith("-info.class");
  }
}
