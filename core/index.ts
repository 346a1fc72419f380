// biome-ignore-all assist/source/organizeImports: grouped by subject, as the table of contents of the API

/// <reference path="./assets.d.ts" />

// Apps
export { type App, type AppOptions, createApp, useStop } from "./qt/app";
export type { ErrorInfo } from "./reconciler/errors";

// Components
export { type Children, createElement, Fragment, type FunctionComponent, type Key } from "./reconciler/element";
export { Component } from "./hooks/class-component";
export { ErrorBoundary, type ErrorBoundaryProps } from "./hooks/error-boundary";
export { lazy, Suspense, type SuspenseProps, use } from "./hooks/suspense";
export { equals } from "./reconciler/equality";
export type { JSX } from "./jsx-runtime";

// Hooks
export { type SetState, useReducer, useState } from "./hooks/state";
export { usePersistentState } from "./settings/hook";
export { type Dependencies, useCallback, useMemo, useRef } from "./hooks/memo";
export type { Ref, RefObject } from "./reconciler/effects";
export { useEffect, useEffectFinal } from "./hooks/effect";
export { type Context, createContext, useContext, useContextSelect } from "./hooks/context";
export { useSyncExternalStore } from "./hooks/store";
export { type InspectedStore, inspectStore } from "./stores";
export { type AsyncOptions, useAsync, useAsyncCall } from "./hooks/async";
export { useHover } from "./hooks/hover";
export { type Theme, themeIsLight, usePalette } from "./qt/palette";
export { type ThemeOptions, useTheme } from "./qt/theme/use-theme";

// Windows
export {
  Window,
  WindowPopView,
  type WindowPopViewProps,
  type WindowProps,
  type WindowState,
} from "./qt/elements/window";
export { ExportList, WindowManager } from "./qt/elements/roots";

// Layout
export {
  FixView,
  FlowView,
  GroupBoxView,
  type GroupBoxViewProps,
  HBoxView,
  StackedView,
  VBoxView,
  View,
} from "./qt/elements/views";
export {
  FixScrollView,
  HScrollView,
  type ScrollBarPolicy,
  ScrollView,
  type ScrollViewProps,
  type ScrollViewWidget,
  VScrollView,
} from "./qt/elements/scroll-views";
export {
  GridView,
  type GridViewProps,
  TableGridRow,
  TableGridView,
  type TableGridViewProps,
} from "./qt/elements/grids";
export { TabView, type TabViewProps } from "./qt/elements/tab-view";
export { SplitView, type SplitViewProps } from "./qt/elements/split-view";
export { StatusBar, ToolBar } from "./qt/elements/bars";
export { VirtualList, type VirtualListProps, type VirtualListWidget } from "./qt/virtual-list";
export type { Scrollable, ScrollTarget } from "./qt/scrolling";

// Data views
export { List, Table, Tree } from "./qt/data-views";
export type { RowRange, TableColumn, TableEdit, TableProps, TableSort } from "./qt/data-views/table-types";
export type {
  DataViewWidget,
  ItemIcon,
  ListItem,
  ListProps,
  SelectionMode,
  TreeNode,
  TreeProps,
  TreeWidget,
} from "./qt/data-views/types";

// Content
export { Label, type LabelProps } from "./qt/elements/label";
export {
  Markdown,
  type MarkdownCodeProps,
  type MarkdownComponents,
  type MarkdownImageProps,
  type MarkdownProps,
} from "./qt/markdown";
export { Image, type ImageProps, ImageSvg, type ImageSvgProps } from "./qt/elements/image";
export type { ImageSource, Pixels } from "./qt/elements/picture-source";
export { Icon, IconButton, type IconButtonProps, type IconProps } from "./qt/elements/icon";
export {
  Button,
  type ButtonProps,
  ButtonView,
  type ButtonViewProps,
  CheckBox,
  RadioButton,
  Switch,
  type ToggleProps,
} from "./qt/elements/buttons";
export {
  TextInput,
  TextInputMultiline,
  type TextInputMultilineProps,
  type TextInputMultilineWidget,
  type TextInputProps,
} from "./qt/elements/text-inputs";
export { CodeEditor, type CodeEditorProps, type HighlightSpan } from "./qt/code-editor";
export { SpinInput, type SpinInputProps } from "./qt/elements/spin-input";
export { NumberInput, type NumberInputProps } from "./qt/elements/number-input";
export { DateInput, type DateInputProps } from "./qt/elements/date-input";
export {
  ProgressBar,
  type ProgressBarProps,
  ScrollBar,
  type ScrollBarProps,
  Slider,
  type SliderProps,
} from "./qt/elements/sliders";
export { Dropdown, type DropdownProps } from "./qt/elements/dropdown";
export { Canvas, type CanvasProps } from "./qt/elements/canvas";
export { Shortcut, type ShortcutProps } from "./qt/elements/shortcut";
export { type Changes, CustomWidget, type CustomWidgetProps } from "./qt/elements/custom-widget";

// What elements take
export type { CommonProps, FocusPolicy, Orientation, SizePolicy, ViewProps } from "./qt/elements/common-types";
export type { Caret } from "./qt/elements/caret";
export type { Cursor } from "./qt/cursors";
export type { Alignment, Color, Length, PaintStyle, Style, StyleProp } from "./qt/style/types";
export type { Menu, MenuItem } from "./qt/menu";
export type {
  DragContent,
  DragEndEvent,
  DropEvent,
  FocusEvent,
  KeyEvent,
  MouseButton,
  MouseEvent,
  ResizeEvent,
  UIEvent,
  WheelEvent,
} from "./qt/events/types";
export type { Rect, Size } from "./qt/addon/types";

// The desktop
export { clipboard, notify, openExternal, Tray, toast } from "./qt/desktop";
export type { Clipboard, NotifyOptions, ToastOptions, TrayProps } from "./qt/desktop/types";

// Dialogs, processes and debugging
export {
  type AlertOptions,
  alert,
  type ColorDialogOptions,
  type FileDialogOptions,
  openColorDialog,
  openFileDialog,
  openFilesDialog,
  openFolderDialog,
  prompt,
  saveFileDialog,
} from "./qt/dialogs";
export { sleep } from "./hooks/sleep";
export { type Inbox, type RunningSubprocess, runSubprocess, type SubprocessOptions } from "./subprocess";
export { setTrace } from "./trace";
