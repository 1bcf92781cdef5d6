package tourlab.study.usercode;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;
import tourlab.problem.Constraint;
import tourlab.problem.Cost;
import tourlab.problem.Rule;

/**
 * Tells apart the lambdas of several rules in one statement or class. A lambda that is written
 * directly into a call such as {@code Cost.perRoute("fuel", route -> ...)} can only be the function
 * of a cost named "fuel".
 *
 * @param position the function's index among the rule's functions
 */
record RuleCallSites(Rule rule, int position) {
  private static final Set<String> FACTORIES =
      Set.of(Type.getInternalName(Cost.class), Type.getInternalName(Constraint.class));

  /** Returns the instructions of a method whose results certainly become some other function. */
  Set<AbstractInsnNode> ofOtherFunctions(String owner, MethodNode method) {
    Set<AbstractInsnNode> others = new HashSet<>();
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(new SourceInterpreter()).analyze(owner, method);
    } catch (AnalyzerException unreadable) {
      return others;
    }
    for (int i = 0; i < frames.length; i++) {
      if (frames[i] != null
          && method.instructions.get(i) instanceof MethodInsnNode call
          && call.getOpcode() == Opcodes.INVOKESTATIC
          && FACTORIES.contains(call.owner)) {
        int name = frames[i].getStackSize() - Type.getArgumentCount(call.desc);
        for (int argument = name + 1; argument < frames[i].getStackSize(); argument++) {
          if (argument != name + 1 + position || !mayCreateRule(call, frames[i].getStack(name))) {
            others.addAll(frames[i].getStack(argument).insns);
          }
        }
      }
    }
    // A lambda that is also assigned to a variable may reach any rule from there.
    others.removeIf(source -> source.getNext().getOpcode() == Opcodes.DUP);
    return others;
  }

  private boolean mayCreateRule(MethodInsnNode call, SourceValue name) {
    return call.owner.equals(Type.getInternalName(rule.getClass()))
        && name.insns.stream()
            .anyMatch(
                source -> !(source instanceof LdcInsnNode text) || rule.name().equals(text.cst));
  }
}
