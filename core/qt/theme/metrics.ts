// The theme's measures, in pixels before the screen's scale.

/** The fields of `Look` in core/native/theme.h. */
export const lengths = {
  radius: 6,
  popUpRadius: 8,
  controlPadding: 6,
  buttonPadding: 14,
  fieldPadding: 8,
  rowPadding: 6,
  arrowWidth: 24,
  groupPadding: 8,
  dialogMargin: 18,
};

/** By the names of QStyle::PixelMetric. */
export const pixelMetrics = {
  PM_ButtonShiftHorizontal: 0,
  PM_ButtonShiftVertical: 0,
  PM_ButtonDefaultIndicator: 0,
  // A mark is 16 wide, and the rest is room for its focus ring.
  PM_IndicatorWidth: 20,
  PM_IndicatorHeight: 20,
  PM_ExclusiveIndicatorWidth: 20,
  PM_ExclusiveIndicatorHeight: 20,
  PM_CheckBoxLabelSpacing: 6,
  PM_RadioButtonLabelSpacing: 6,
  PM_SliderLength: 20,
  PM_SliderThickness: 20,
  PM_SliderControlThickness: 20,
  PM_ScrollBarExtent: 12,
  PM_ScrollBarSliderMin: 32,
  PM_SplitterWidth: 7,
  PM_TabBarTabHSpace: 24,
  PM_TabBarTabVSpace: 18,
  PM_TabBarTabOverlap: 0,
  PM_TabBarBaseOverlap: 1,
  PM_TabBarBaseHeight: 1,
  PM_TabBarTabShiftVertical: 0,
  PM_TabBarScrollButtonWidth: 22,
  PM_MenuPanelWidth: 0,
  PM_MenuHMargin: 5,
  PM_MenuVMargin: 5,
  PM_SubMenuOverlap: 0,
  PM_MenuBarPanelWidth: 0,
  PM_MenuBarHMargin: 6,
  PM_MenuBarVMargin: 3,
  PM_MenuBarItemSpacing: 0,
  PM_ToolTipLabelFrameWidth: 6,
  PM_ToolBarFrameWidth: 0,
  PM_ToolBarItemMargin: 6,
  PM_ToolBarItemSpacing: 6,
  PM_ToolBarSeparatorExtent: 9,
  PM_ToolBarExtensionExtent: 28,
  PM_ToolBarIconSize: 16,
  PM_HeaderMargin: 7,
  PM_HeaderMarkSize: 12,
  // Item views and calendars take the room around their text from this.
  PM_FocusFrameHMargin: 6,
  PM_TreeViewIndentation: 20,
  PM_ListViewIconSize: 16,
  PM_LayoutHorizontalSpacing: 8,
  PM_LayoutVerticalSpacing: 10,
  PM_MessageBoxIconSize: 32,
};

const [ALIGN_LEFT, STYLED_PANEL, PLAIN_FRAME] = [0x1, 0x6, 0x10];

/** By the names of QStyle::StyleHint. */
export const styleHints = {
  SH_EtchDisabledText: 0,
  SH_DitherDisabledText: 0,
  SH_ComboBox_Popup: 0,
  SH_ComboBox_PopupFrameStyle: STYLED_PANEL | PLAIN_FRAME,
  SH_DialogButtonBox_ButtonsHaveIcons: 0,
  SH_MessageBox_CenterButtons: 0,
  SH_ItemView_ShowDecorationSelected: 1,
  SH_ItemView_ChangeHighlightOnFocus: 0,
  SH_ScrollView_FrameOnlyAroundContents: 0,
  SH_ScrollBar_Transient: 0,
  SH_Menu_SupportsSections: 0,
  SH_TabBar_Alignment: ALIGN_LEFT,
};

/** Where the desktop names no font, the first of these that is installed is used. */
export const font = { families: ["Inter", "Adwaita Sans", "Cantarell", "Noto Sans"], points: 10 };
