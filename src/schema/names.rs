//! COBie's names as enums, so that a misspelt one does not compile.

macro_rules! names {
    ($(#[$doc:meta])* $kind:ident: $($name:ident),+ $(,)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[allow(clippy::enum_variant_names, reason = "the names are COBie's")]
        pub(crate) enum $kind { $($name),+ }

        impl $kind {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),+];

            pub(crate) const fn name(self) -> &'static str {
                match self { $(Self::$name => stringify!($name)),+ }
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

names! {
    /// One of the 18 data sheets, in template order.
    Table:
    Contact, Facility, Floor, Space, Zone, Type, Component, System, Assembly, Connection, Spare,
    Resource, Job, Impact, Document, Attribute, Coordinate, Issue,
}

names! {
    /// A column name. Sheets share them: `Col::Name` is on nearly all.
    Col:
    Email, CreatedBy, CreatedOn, Category, Company, Phone, ExternalSystem, ExternalObject,
    ExternalIdentifier, Department, OrganizationCode, GivenName, FamilyName, Street, PostalBox,
    Town, StateRegion, PostalCode, Country, Name, ProjectName, SiteName, LinearUnits, AreaUnits,
    VolumeUnits, CurrencyUnit, AreaMeasurement, ExternalProjectObject,
    ExternalProjectIdentifier, ExternalSiteObject, ExternalSiteIdentifier,
    ExternalFacilityObject, ExternalFacilityIdentifier, Description, ProjectDescription,
    SiteDescription, Phase, ExtSystem, ExtObject, ExtIdentifier, Elevation, Height, FloorName,
    RoomTag, UsableHeight, GrossArea, NetArea, SpaceNames, AssetType, Manufacturer, ModelNumber,
    WarrantyGuarantorParts, WarrantyDurationParts, WarrantyGuarantorLabor,
    WarrantyDurationLabor, WarrantyDurationUnit, ReplacementCost, ExpectedLife, DurationUnit,
    WarrantyDescription, NominalLength, NominalWidth, NominalHeight, ModelReference, Shape,
    Size, Color, Finish, Grade, Material, Constituents, Features, AccessibilityPerformance,
    CodePerformance, SustainabilityPerformance, TypeName, Space, SerialNumber, InstallationDate,
    WarrantyStartDate, TagNumber, BarCode, AssetIdentifier, ComponentNames, SheetName,
    ParentName, ChildNames, AssemblyType, ConnectionType, RowName1, RowName2, RealizingElement,
    PortName1, PortName2, Suppliers, SetNumber, PartNumber, Status, Duration, Start,
    TaskStartUnit, Frequency, FrequencyUnit, TaskNumber, Priors, ResourceNames, ImpactType,
    ImpactStage, RowName, Value, ImpactUnit, LeadInTime, LeadOutTime, ApprovalBy, Stage,
    Directory, File, Reference, Unit, AllowedValues, CoordinateXAxis, CoordinateYAxis,
    CoordinateZAxis, ClockwiseRotation, ElevationalRotation, YawRotation, Type, Risk, Chance,
    Impact, SheetName1, SheetName2, Owner, Mitigation,
}

names! {
    /// A pick list.
    List:
    RoleCategory, FacilityCategory, LinearUnit, AreaUnit, VolumeUnit, CostUnit, FloorType,
    SpaceCategory, ZoneType, ProductCategory, AssetType, DurationUnit, ElementCategory,
    SheetType, AssemblyType, ConnectionType, SpareType, ResourceType, JobType, JobStatusType,
    ImpactType, ImpactStage, ImpactUnit, DocumentType, ApprovalBy, StageType, CoordinateType,
    IssueCategory, IssueRisk, IssueChance, IssueImpact, AttributeObject, ImpactObject,
}
