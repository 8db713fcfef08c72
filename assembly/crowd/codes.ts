// The layouts that the crowd module and its callers agree on, as byte offsets. Both compilers read this file.
//
// Nodes come in groups of four, a node a lane. A row is one v128: the same number for the four nodes of a group.
// A baked rig refers to its own parts by offsets from its start, so it can be copied anywhere.

/** A group's rows in a pose: x, y and z of the translation, x, y, z and w of the rotation, x, y and z of the scale. */
export const enum Pose {
  Translation = 0,
  Rotation = 48,
  Scale = 112,
  Bytes = 160,
}

export const enum Size {
  Row = 16,
  /** A group's local matrices: three rows for each of the four columns. */
  LocalColumn = 48,
  Locals = 192,
  /** One matrix of 16 numbers. */
  Matrix = 64,
  /** A group's masks in a clip: a row each for the translation, the rotation and the scale. */
  Masks = 3 * Row,
  Color = 12,
}

/** The start of a baked rig. */
export const enum Head {
  Groups = 0,
  Joints = 4,
  /** Where the links start and end. Parents come before their children. */
  Links = 8,
  LinksEnd = 12,
  Bytes = 16,
}

/** How to make one world matrix. The first world matrix is the identity, and each link adds the next. */
export const enum Link {
  /** Offsets among the world matrices, the local ones, and a character's output. */
  Parent = 0,
  Local = 4,
  /** Negative for a node that is no joint. */
  Output = 8,
  /** Four columns of three numbers. */
  InverseBind = 16,
  Bytes = 64,
}

export const enum Clip {
  /** The pose at time 0, which has all that stays the same during the clip. */
  Still = 0,
  Runs = 4,
  RunsEnd = 8,
  /** For each group, the lanes that the clip has channels for. */
  Masks = 12,
  /** One more than the clip's index in the rig, and 0 for the rest pose. */
  Code = 16,
  Bytes = 20,
}

/** Rows that move and have the same key times, so that one search serves them all. */
export const enum Run {
  /** The first time is 0 or less, and the last is infinite. Two equal times make a jump. */
  Times = 0,
  Segments = 4,
  /** 1 for lines and 3 for cubic Bézier curves. */
  Degree = 8,
  Rows = 12,
  /** For each row, its offset in a pose. */
  Targets = 16,
  /** `Segments × Degree + 1` control points, each of `Rows` rows. A segment ends on the next one's first point. */
  Points = 20,
  Bytes = 24,
}

/** What one character is to show: a cue for the base, and one for each layer. At a weight of 1, `FromClip` is not read. */
export const enum Cue {
  Clip = 0,
  Time = 4,
  FromClip = 8,
  FromTime = 12,
  Weight = 16,
  /** On a layer, how strongly `FromClip` shows where `Weight` is 0. */
  FromWeight = 20,
  Bytes = 24,
}

export const enum Layer {
  IsAdditive = 0,
  /** For each group, a row with the lanes that the layer covers. */
  Mask = 16,
}

/** A thread's work space starts with these poses. The local matrices and the world matrices follow. */
export const enum Space {
  To = 0,
  From = 1,
  Blended = 2,
  Layer = 3,
  Spare = 4,
  Poses = 5,
}

/** One call's work: the characters from `Start` up to `End`, `Piece` of them at a time. Most others are addresses. */
export const enum Job {
  Rig = 0,
  Cues = 4,
  Matrices = 8,
  /** Each thread has `SpaceBytes` from here on. */
  Spaces = 12,
  SpaceBytes = 16,
  Start = 20,
  End = 24,
  Piece = 28,
  /** Unless this is 0, `Start` and `End` count entries in a list of characters. */
  List = 32,
  Layers = 36,
  LayerCount = 40,
  Placements = 44,
  Colors = 48,
  /** What `check` and `place` answer: 1 if they met a number that is not finite. */
  Spoiled = 52,
  /** For `place`: the f32 inputs, which lie together, and the f64 yaws, or 0. */
  Inputs = 56,
  InputsEnd = 60,
  Yaws = 64,
  /** The constants 0 and 1, for the inputs that are not given. */
  Zero = 68,
  One = 72,
  /** A `Source` for each `Input`. */
  Sources = 80,
  Bytes = 256,
}

/** The numbers that `place` reads for a character. The first ten are in the order of a pose's rows. */
export const enum Input {
  Position = 0,
  Rotation = 3,
  Scale = 7,
  Color = 10,
  Count = 13,
}

/** Where an input's first number is, and the bytes to the next. A colour that is not given has the address 0. */
export const enum Source {
  Address = 0,
  Stride = 4,
  Bytes = 8,
}
