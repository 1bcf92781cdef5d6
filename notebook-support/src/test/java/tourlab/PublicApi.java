package tourlab;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;

/** The types that a notebook imports, for the tests that hold something of all of them. */
public final class PublicApi {
  /** Nested types are included. */
  public static final List<Class<?>> TYPES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("tourlab").stream()
              .filter(
                  type -> type.getPackageName().matches("tourlab\\.(?!core|table|cli|kernel)\\w+"))
              .<Class<?>>map(JavaClass::reflect)
              .filter(PublicApi::canBeNamed)
              .sorted(Comparator.comparing(Class::getName))
              .toList();

  private PublicApi() {}

  private static boolean canBeNamed(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || canBeNamed(type.getEnclosingClass()));
  }
}
