package tourlab.kernel;

import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dflib.jjava.jupyter.kernel.comm.Comm;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.comm.CommCloseCommand;
import org.dflib.jjava.jupyter.messages.comm.CommMsgCommand;
import org.jspecify.annotations.Nullable;

/** JJava's comms. The two kernels' classes are alike, but share no type. */
record JJavaComms(CommManager comms) implements Comms {
  private final class Link extends Comm implements Line {
    private final BiConsumer<Line, String> receiver;

    Link(String id, String target, BiConsumer<Line, String> receiver) {
      super(comms, id, target);
      this.receiver = receiver;
    }

    @Override
    protected void onMessage(Message<CommMsgCommand> message) {
      receiver.accept(this, CommData.of(message.getContent()));
    }

    @Override
    protected void onClose(Message<CommCloseCommand> message, boolean sending) {}

    @Override
    public String id() {
      return getID();
    }

    @Override
    public boolean closed() {
      return comms.getCommByID(getID()) == null;
    }

    @Override
    public void tell(String data) {
      CommData.send(this, data);
    }
  }

  @Override
  public @Nullable Line open(
      String target,
      Function<String, String> data,
      Map<String, Object> metadata,
      Consumer<String> receiver) {
    return comms.openComm(
        target,
        (manager, id, name, message) -> {
          CommData.set(message.getContent(), data.apply(id));
          message.getNonNullMetadata().putAll(metadata);
          return new Link(id, name, (line, text) -> receiver.accept(text));
        });
  }

  @Override
  public void serve(String target, Function<String, String> answer) {
    comms.registerTarget(
        target,
        (manager, id, name, message) ->
            new Link(id, name, (line, text) -> line.tell(answer.apply(text))));
  }
}
