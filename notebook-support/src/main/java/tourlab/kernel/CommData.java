package tourlab.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * The data of comm messages, as text. Kernels hold it in Gson's types, which some of them have
 * moved to a package of their own, so no signature with one can be compiled against.
 */
final class CommData {
  private CommData() {}

  /** The data of a {@code comm_msg} command. */
  static String of(Object command) {
    try {
      return command.getClass().getMethod("getData").invoke(command).toString();
    } catch (ReflectiveOperationException e) {
      throw unknown(e);
    }
  }

  /** Sets the data of a {@code comm_open} command. */
  static void set(Object command, String json) {
    try {
      Field data = command.getClass().getDeclaredField("data");
      data.setAccessible(true);
      data.set(command, parse(json, data.getType()));
    } catch (ReflectiveOperationException e) {
      throw unknown(e);
    }
  }

  static void send(Object comm, String json) {
    Method send =
        Arrays.stream(comm.getClass().getMethods())
            .filter(method -> method.getName().equals("send") && method.getParameterCount() == 1)
            .findFirst()
            .orElseThrow();
    try {
      send.invoke(comm, parse(json, send.getParameterTypes()[0]));
    } catch (ReflectiveOperationException e) {
      throw unknown(e);
    }
  }

  private static Object parse(String json, Class<?> type) throws ReflectiveOperationException {
    Class<?> gson = Class.forName(type.getPackageName() + ".Gson", true, type.getClassLoader());
    return gson.getMethod("fromJson", String.class, Class.class)
        .invoke(gson.getConstructor().newInstance(), json, type);
  }

  private static IllegalStateException unknown(ReflectiveOperationException e) {
    return new IllegalStateException("This kernel's comms are not as Tourlab knows them.", e);
  }
}
