package kong.packaging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What one class file refers to. Classes have their internal names, such as {@code kong/Net}. */
final class ClassUses extends ClassVisitor {
  /** What the code of one method does. A signature is a method's name with its descriptor. */
  static final class Body extends MethodVisitor {
    /** The classes that it may instantiate or initialise. */
    final Set<String> classes = new HashSet<>();

    final Set<String> calledSignatures = new HashSet<>();

    Body() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      if (opcode == Opcodes.NEW) {
        classes.add(type);
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      classes.add(owner);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      classes.add(owner);
      calledSignatures.add(name + descriptor);
    }

    @Override
    public void visitLdcInsn(Object constant) {
      if (constant instanceof Type type && type.getSort() == Type.OBJECT) {
        classes.add(type.getInternalName());
      } else if (constant instanceof Handle method) {
        classes.add(method.getOwner());
        calledSignatures.add(method.getName() + method.getDesc());
      }
    }

    /** A lambda instantiates its interface, and may call the method behind it. */
    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      visitLdcInsn(Type.getReturnType(descriptor));
      for (Object argument : arguments) {
        visitLdcInsn(argument);
      }
    }
  }

  final List<String> supertypes = new ArrayList<>();
  final Map<String, Body> bodies = new HashMap<>();

  ClassUses(byte[] classFile) {
    super(Opcodes.ASM9);
    ClassReader reader = new ClassReader(classFile);
    supertypes.add(reader.getSuperName());
    supertypes.addAll(List.of(reader.getInterfaces()));
    reader.accept(this, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String generic, String[] exceptions) {
    Body body = new Body();
    bodies.put(name + descriptor, body);
    return body;
  }
}
