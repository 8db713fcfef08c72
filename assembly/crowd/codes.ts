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
  /** A pose with all that stays the same during the clip. */
  Still = 0,
  Runs = 4,
  RunsEnd = 8,
  Bytes = 12,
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

/** What one character is to show. With a weight of 1, the second clip is not read. */
export const enum Cue {
  Clip = 0,
  Time = 4,
  FromClip = 8,
  FromTime = 12,
  Weight = 16,
  Bytes = 20,
}

/** One call's work: the characters from `Start` up to `End`, `Piece` of them at a time. The others are addresses. */
export const enum Job {
  Rig = 0,
  Cues = 4,
  Matrices = 8,
  /** Each thread has `SpaceBytes` from here on: three poses, the local matrices, and the world matrices. */
  Spaces = 12,
  SpaceBytes = 16,
  Start = 20,
  End = 24,
  Piece = 28,
  Bytes = 32,
}
